"""A validator that behaves as its argument says: well, badly, or as an interpretation."""

import json
import sys
import time

mode = sys.argv[1]
for line in sys.stdin:
    request = json.loads(line)
    verdict = mode
    if mode in ("crash", "hang", "garble", "misnumber"):
        verdict = "conforms"
        if "Paper" not in request["schema"]:
            if mode == "crash":
                sys.exit("out of cheese")
            time.sleep(600 if mode == "hang" else 0)
            print("Loading..." if mode == "garble" else '{"id": 0, "verdict": "fails"}', flush=True)
    elif mode not in ("conforms", "fails", "unsupported"):
        from shacl_oracle import check

        verdict = check(*map(request.get, ("schema", "graph", "node", "shape")), mode).verdict
    print(json.dumps({"id": request["id"], "verdict": verdict}), flush=True)
