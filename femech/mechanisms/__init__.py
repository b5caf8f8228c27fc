"""Rigid-block kinematics of local mechanisms."""
