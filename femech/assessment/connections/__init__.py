"""The shear that a pushover asked of corners and floors, which have no strength in the model (C8.7.1.3.1)."""

from femech.assessment.connections.checks import check_connections, governing
from femech.assessment.connections.notices import connection_notices

__all__ = ["check_connections", "connection_notices", "governing"]
