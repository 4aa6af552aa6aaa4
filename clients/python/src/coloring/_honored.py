"""Stops where a gateway is too old for a constraint. It would ignore it, and call a coloring valid that breaks it."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import closing, suppress

from ._connection import Connection, Events
from ._errors import ServiceError
from .v1.constraints_pb2 import Constraints
from .v1.service_pb2 import CancelJobRequest, DeleteJobRequest, Job


def check_honored(constraints: Constraints, honored: Collection[str]) -> None:
    # Every gateway knows the fields before `weights`, and the first ones do not say so.
    asked = [field.name for field, _ in constraints.ListFields() if field.number >= Constraints.WEIGHTS_FIELD_NUMBER]
    if ignored := [name for name in asked if name not in honored]:
        message = f"This gateway is too old to know {', '.join(ignored)}, and would solve another problem. Upgrade it."
        raise ServiceError(message, "UNIMPLEMENTED")


def honored_events(constraints: Constraints, events: Events) -> Events:
    with closing(events):
        for event in events:
            if event.HasField("accepted"):
                check_honored(constraints, event.accepted.honored_constraints)
            yield event


def check_stored_job(constraints: Constraints, job: Job, connection: Connection) -> None:
    """Removes a job that solves another problem, since its result could later be taken for the answer."""
    try:
        check_honored(constraints, job.honored_constraints)
    except ServiceError:
        with suppress(ServiceError):
            connection.call("CancelJob", CancelJobRequest(job_id=job.job_id))
            connection.call("DeleteJob", DeleteJobRequest(job_id=job.job_id))
        raise
