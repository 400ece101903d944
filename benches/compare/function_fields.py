"""Algorithm 4 on Sage's divisors, for the benchmark: sage function_fields.py SECONDS < REQUESTS"""

import json
import multiprocessing
import os
import sys
from contextlib import suppress
from functools import lru_cache
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, Optional

from sage.all import GF, ZZ, FunctionField, PolynomialRing, sage_eval


class Field:
    """A global function field, and the names that its elements are written in."""

    def __init__(self, q: str, modulus: Optional[str], equation: Optional[str]) -> None:
        self.q = ZZ(q)
        if modulus:
            constants = GF(self.q, "g", modulus=PolynomialRing(GF(self.q.radical()), "g")(modulus))
        else:
            constants = GF(self.q, "g")
        self.field = base = FunctionField(constants, "x")
        self.names = {"g": constants.gen(), "x": base.gen()}
        if equation:
            x, y = base.gen(), PolynomialRing(base, "y").gen()
            polynomial = sage_eval(equation, {**self.names, "y": y})
            is_inseparable = polynomial.derivative() == 0
            if is_inseparable:
                polynomial = y.parent()(sage_eval(equation, {**self.names, "x": y, "y": x}))
            # Sage's orders need a monic polynomial over F_q[x].
            scale = polynomial.leading_coefficient()
            self.field = base.extension(polynomial(y / scale).monic(), "y")
            generators = [self.field(x), self.field.gen() / scale]
            self.names.update(zip("yx" if is_inseparable else "xy", generators))

    def length(self, text: str) -> int:
        element = self.field(sage_eval(text, dict(self.names)))
        divisor = element.divisor()
        odd_places = [place for place, valuation in divisor.list() if valuation % 2]
        if any(pow(self.q, place.degree(), 4) == 3 for place in odd_places):
            return 3
        return 1 if not odd_places and self.is_square(element, divisor) else 2

    def is_square(self, element: Any, even_divisor: Any) -> bool:
        """Half the divisor must be principal, and the constant that is left must be a square."""
        half = sum((valuation // 2 * place for place, valuation in even_divisor.list()), 0 * even_divisor)
        basis = half.basis_function_space()
        return bool(basis) and (element * basis[0] ** 2) ** ((self.q ** len(basis) - 1) // 2) == 1


latest_field = lru_cache(maxsize=1)(Field)


def answer(request: dict[str, str]) -> str:
    field = latest_field(request["q"], request.get("modulus"), request.get("field"))
    if "element" in request:
        return str(field.length(request["element"]))
    level = field.length("-1")
    return f"{level} {level + 1}"


def serve(connection: Connection) -> None:
    os.dup2(2, 1)  # Singular writes remarks to standard output
    while True:
        connection.send(answer(connection.recv()))


def start_worker() -> tuple[BaseProcess, Connection]:
    ours, theirs = multiprocessing.Pipe()
    worker = multiprocessing.get_context("fork").Process(target=serve, args=[theirs])
    worker.start()
    return worker, ours


def main() -> None:
    """A worker answers, and is replaced if it is late or fails: an interrupt would leave Singular broken."""
    answer({"q": "3", "field": "y^2 - x^3 - x", "element": "y"})  # loads the libraries once, for all the workers
    worker, connection = start_worker()
    for line in sys.stdin.readlines():
        connection.send(json.loads(line))
        if wait([connection, worker.sentinel], timeout=int(sys.argv[1])) == [connection]:
            with suppress(EOFError):
                print(connection.recv(), flush=True)
                continue
        print("unanswered", flush=True)
        worker.kill()
        worker, connection = start_worker()
    worker.kill()


main()  # Sage 10 does not run a file under the name __main__
