"""The process that holds R, and the only importer of rpy2. It is run as a script, and imports nothing of pyfdagg.

It reads a JSON request a line and writes a JSON reply a line; values have the form described in `codec`. Only
rpy2's low-level interface is used, because its converters differ between releases; and R writes the reply itself,
because walking a large result through rpy2 can crash on R's garbage collection.
"""

import json
import os
import queue
import sys
import threading
from pathlib import Path
from typing import Any

ATTRIBUTES = ("names", "dim", "levels", "class")


def to_r(ri: Any, node: Any) -> Any:
    if node is None:
        return ri.NULL
    kind, values = node["type"], node["values"]
    if kind == "list":
        vector = ri.ListSexpVector([to_r(ri, value) for value in values])
    elif kind == "raw":
        vector = ri.ByteSexpVector(bytes.fromhex(values))
    else:
        build, missing = {
            "double": (ri.FloatSexpVector, ri.NA_Real),
            "integer": (ri.IntSexpVector, ri.NA_Integer),
            "logical": (ri.BoolSexpVector, ri.NA_Logical),
            "character": (ri.StrSexpVector, ri.NA_Character),
        }[kind]
        vector = build([missing if value is None else value for value in values])
    for name in ATTRIBUTES:
        if name in node:
            label = ri.IntSexpVector(node[name]) if name == "dim" else ri.StrSexpVector(node[name])
            vector = ri.baseenv["attr<-"](vector, name, label)
    if "data.frame" in node.get("class", ()):
        rows = len(values[0]["values"]) if values else 0
        vector = ri.baseenv["attr<-"](vector, "row.names", ri.IntSexpVector(range(1, rows + 1)))
    return vector


def main() -> None:
    # R and its packages print freely, so the conversation moves to private copies of the streams.
    replies, incoming = os.fdopen(os.dup(1), "w"), os.fdopen(os.dup(0))
    os.dup2(2, 1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    requests: queue.Queue[str] = queue.Queue()

    def listen() -> None:
        for line in incoming:
            requests.put(line)
        os._exit(0)  # the parent is gone; this works even while R is busy

    def reply(message: Any) -> None:
        print(json.dumps(message), file=replies, flush=True)

    threading.Thread(target=listen, daemon=True).start()
    try:
        import rpy2.rinterface as ri

        ri.initr()
        ri.baseenv["Sys.setlocale"]("LC_COLLATE", "C")
        ri.baseenv["Sys.setenv"](LANGUAGE="en")
        scope = ri.baseenv["new.env"](parent=ri.globalenv)
        for script in sorted(Path(sys.argv[1]).glob("*.R")):
            if script.name != "setup.R":
                ri.baseenv["sys.source"](str(script), scope)
    except Exception as error:  # an rpy2 that does not fit R raises more than ImportError
        reply({"failure": f"{type(error).__name__}: {error}"})
        return
    reply({})
    while True:
        request = json.loads(requests.get())
        try:
            text = scope["answer"](*(to_r(ri, part) for part in request))
            reply({"answer": json.loads(text[0], strict=False)})
        except Exception as error:
            reply({"failure": f"{type(error).__name__}: {error}"})


if __name__ == "__main__":
    main()
