"""The process that runs queries. It reads pickled requests, and answers each with a word."""

import faulthandler
import pickle
import sys

from shacl_oracle.given.sparql.evaluation import Data


def main() -> None:
    data = Data(frozenset())
    while True:  # until the parent closes the pipe, and `load` raises
        graph, node, text, seconds = pickle.load(sys.stdin.buffer)
        if graph is not None:
            data = Data(graph)
        # Unlike a signal handler, this timer also ends a loop inside compiled code.
        faulthandler.dump_traceback_later(seconds, exit=True)
        reply = data.ask(node, text)
        faulthandler.cancel_dump_traceback_later()
        print(reply, flush=True)


if __name__ == "__main__":
    main()
