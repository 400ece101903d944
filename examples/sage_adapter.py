"""Puts Sage's quadratic forms over number fields under `sumsq compare`:

    sumsq compare --kind number --op isometric,quaternion -- sage examples/sage_adapter.py
"""

import json
import re
import sys
from typing import Any

from sage.all import QQ, NumberField, QuadraticForm, QuaternionAlgebra, diagonal_matrix, matrix, sage_eval

UNSUPPORTED = {"error": {"kind": "unsupported", "message": "Sage has no method for this"}}


def evaluate(formula: object, x: Any) -> Any:
    """`sage_eval` would run any code, so it gets only arithmetic in x."""
    if not re.fullmatch(r"[0-9x+\-*/^() ]+", str(formula)):
        raise NotImplementedError
    return x.parent()(sage_eval(str(formula), {"x": x}))


def generator(request: dict[str, Any]) -> Any:
    polynomial = evaluate(request.get("field", "x"), QQ["x"].gen())
    return polynomial.any_root() if polynomial.degree() == 1 else NumberField(polynomial, "x").gen()


def form(diagonal: Any, gram: Any, x: Any) -> Any:
    """Sage takes the Hessian, which is twice the Gram matrix."""
    if gram is None:
        return QuadraticForm(2 * diagonal_matrix(x.parent(), [evaluate(entry, x) for entry in diagonal]))
    return QuadraticForm(2 * matrix(x.parent(), [[evaluate(entry, x) for entry in row] for row in gram]))


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if "q" in request or request.get("op") not in ("isometric", "quaternion"):
        return UNSUPPORTED
    x = generator(request)
    if request["op"] == "quaternion":
        algebra = QuaternionAlgebra(x.parent(), evaluate(request["a"], x), evaluate(request["b"], x))
        return {"split": bool(algebra.is_matrix_ring()), "ramified_count": sum(map(len, algebra.ramified_places()))}
    first = form(request.get("form"), request.get("gram"), x)
    second = form(request.get("other"), request.get("other_gram"), x)
    # Sage cannot decide similarity. What it does know stands beside the error.
    return {"isometric": bool(first.is_rationally_isometric(second)), **UNSUPPORTED}


for line in sys.stdin:
    try:
        reply = answer(json.loads(line))
    except NotImplementedError:
        reply = UNSUPPORTED
    except Exception as error:
        reply = {"error": {"kind": "refused", "message": repr(error)}}
    print(json.dumps(reply), flush=True)
