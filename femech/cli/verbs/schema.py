"""`femech schema`."""

import json

from femech.cli.common import AsJson


def command(as_json: AsJson = False) -> None:
    """JSON Schema of the model file, for completion and checking in an editor."""
    from femech.model.root import Model

    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **Model.model_json_schema()}
    print(json.dumps(schema, indent=1, allow_nan=False))
