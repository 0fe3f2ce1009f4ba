"""Every failure as a status and a sentence: 400 by field, the rest under `detail`."""

import logging
from dataclasses import asdict
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.db import DatabaseError, InterfaceError, InternalError, OperationalError
from django.utils.translation import gettext as _
from rest_framework.response import Response
from rest_framework.views import exception_handler

from atalaia.errors import Invalid, Question, Refusal

logger = logging.getLogger(__name__)


def explain_failure(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Invalid):
        field = error.field or "non_field_errors"
        body: dict[str, Any] = {field: [str(error)]}
        if isinstance(error, Question):
            body["question"] = {"field": field, "choices": [asdict(choice) for choice in error.choices]}
        return Response(body, status=400)
    if isinstance(error, Refusal):
        return Response({"detail": str(error), "code": error.code}, status=error.status)
    if isinstance(error, RequestDataTooBig):
        return Response({"detail": _("The request is too large."), "code": "too_large"}, status=413)
    # PostgreSQL calls some failed writes to disk "internal", and a connection cut mid-answer has no class.
    if isinstance(error, OperationalError | InterfaceError | InternalError) or type(error) is DatabaseError:
        logger.error("The database failed: %s", error)
        body = {"detail": _("The database did not answer. Send it again."), "code": "database"}
        return Response(body, status=503, headers={"Retry-After": "1"})
    return exception_handler(error, context)
