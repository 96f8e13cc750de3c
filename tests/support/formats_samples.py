"""One small network in every format, and a way to read text as if it were a file."""

import io
import os
import tempfile
from pathlib import Path
from typing import NamedTuple

from support.private import Network, ReadOptions, read_network

# On a disk, making and removing thousands of folders takes longer than reading their files.
IN_MEMORY = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None

EDGES = [(1, 2), (2, 3), (3, 1), (3, 4)]
CAPACITIES = [5, 1200, 7, 1]

JSON = """{"nodes": [{"id": 1, "label": "Bern"}, {"id": 2}, {"id": 3}, {"id": 4}],
 "edges": [{"source": 1, "target": 2, "capacity": 5}, {"source": 2, "target": 3, "capacity": 12e2},
  {"source": 3, "target": 1, "capacity": "7"}, {"source": 3, "target": 4}],
 "requests": [{"source": 1, "target": 4, "count": 30}]}
"""
GML = """Creator "a test"
graph [
  # a comment with a ] and a "
  node [ id 1 label "Bern" graphics [ x 1.5 ] ]
  node [ id 2 ] node [ id 3 ] node [ id 4 ]
  edge [ source 1 target 2 id "e0" capacity 5.0 ]
  edge [ source 2 target 3 capacity 1.2E3 ]
  edge [ source 3 target 1 capacity "7" ]
  edge [ source 3 target 4 capacity 1 ]
]
"""
GRAPHML = """<?xml version="1.0" encoding="utf-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
 <key id="d0" for="edge" attr.name="capacity" attr.type="double"><default>1</default></key>
 <key id="d1" for="node" attr.name="label" attr.type="string"/>
 <graph edgedefault="undirected">
  <node id="1"><data key="d1">Bern</data></node><node id="2"/><node id="3"/><node id="4"/>
  <edge source="1" target="2"><data key="d0">5.0</data></edge>
  <edge source="2" target="3"><data key="d0">1200.0</data></edge>
  <edge source="3" target="1"><data key="d0">7</data></edge>
  <edge source="3" target="4"/>
 </graph>
</graphml>
"""
SNDLIB = """?SNDlib native format; type: network; version: 1.0
META (
  origin = a test (with a bracket left open
)
NODES (
  1 ( 7.4 46.9 )
  2 (-1.0 2.0)
  3
  4 ( 0 0 )
)
LINKS (
  L1 ( 1 2 ) 5.00 0.00 0.00 0.00 ( 155.00 9.00 622.00 20.00 )
  L2 ( 2 3 ) 1200.00 0.00 0.00 0.00 ( )
  L3 ( 3 1 ) 7.00 0.00 0.00 0.00 (  )
  L4 ( 3 4 ) 1.00 0.00 0.00 0.00 ( )
)
# the demands
DEMANDS (
  D1 ( 1 4 ) 1 30.00 2
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L3 L4 )
  )
)
"""
_LINKS = "".join(
    f'<link id="L"><source>{a}</source><target>{b}</target>'
    f"<preInstalledModule><capacity>{u}.0</capacity></preInstalledModule></link>\n"
    for (a, b), u in zip(EDGES, CAPACITIES, strict=True)
)
SNDLIB_XML = f"""<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes><node id="1"/><node id="2"/><node id="3"/><node id="4"/></nodes>
<links>{_LINKS}</links></networkStructure>
<demands><demand id="D1"><source>1</source><target>4</target><demandValue>30.0</demandValue>
<maxPathLength>2</maxPathLength></demand></demands>
</network>
"""

WITH_CAPACITIES = {
    "json": JSON,
    "gml": GML,
    "graphml": GRAPHML,
    "sndlib": SNDLIB,
    "sndlib xml": SNDLIB_XML,
    "dimacs flow": "c flow\np max 4 4\nn 1 s\nn 4 t\na 1 2 5\na 2 3 1200\na 3 1 7\na 3 4 1\n",
    "csv": "source,target,capacity\n1,2,5\n2,3,1200\n3,1,7\n3,4,1\n",
    "tsv": "1\t2\t5\n2\t3\t1200\n3\t1\t7\n3\t4\t1\n",
    "edgelist": "1 2 5\n2 3 1200\n3 1 7\n3 4 1\n",
    "edgelist networkx": (
        "1 2 {'capacity': 5}\n2 3 {'name': 'a, b', 'capacity': np.float64(1200.0)}\n"
        "3 1 {'capacity': 7, 'old': {'x': 1, 'capacity': 9}}\n3 4 {}\n"
    ),
}
WITHOUT_CAPACITIES = {
    "medp": "4 4\n1 2 9\n2 3 0\n3 1 9\n3 4 9\n1\n1 4\n",
    "medp bb": "4 \n4 \n1 \t 2 \t 13.6 \t\n2 3 1\n3 1 1\n3 4 1",
    "dimacs": "c a comment\np edge 4 4\ne 1 2\ne 2 3\ne 3 1\ne 3 4 17\n",
    "pace": "p tw 4 4\n1 2\nc between\n2 3\n3 1\n3 4\n",
    "pace ocr": "p ocr 2 2 4 3\n1\n2\n3\n4\n1 2\n2 3\n3 1\n3 4\n",
    "pace steiner": (
        "SECTION Graph\nNodes 4\nEdges 4\nE 1 2 9\nE 2 3 9\nE 3 1 9\nE 3 4 9\nEND\n\n"
        "SECTION Terminals\nTerminals 1\nT 1\nEND\n\nEOF\n"
    ),
}
SAMPLES = WITH_CAPACITIES | WITHOUT_CAPACITIES


def workbook(**sheets):
    """Return the bytes of a workbook with these rows on sheets of these titles."""
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


class Read(NamedTuple):
    network: Network
    notices: str

    @property
    def links(self):
        ids = self.network.ids
        return [(ids[a], ids[b], capacity) for a, b, capacity in self.network.links]

    @property
    def requests(self):
        ids = self.network.ids
        return [(ids[r.source], ids[r.target], r.weight, r.count) for r in self.network.requests]


def read(content, requests=None, name="network", **options):
    """Read text or bytes from a file of that name, and requests likewise."""
    notices = []
    with tempfile.TemporaryDirectory(dir=IN_MEMORY) as folder:
        path, requests_path = Path(folder, name), Path(folder, "requests")
        for where, what in (path, content), (requests_path, requests):
            if what is not None:
                where.write_bytes(what.encode() if isinstance(what, str) else what)
        given = None if requests is None else requests_path
        network = read_network(path, given, ReadOptions(**options), notices.append)
    return Read(network, "\n".join(notices))
