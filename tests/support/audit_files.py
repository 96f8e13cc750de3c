"""Seeded ways to save an instance, some of which we read otherwise than they are meant."""

import csv
from pathlib import Path
from random import Random

SLIPS = "forgotten requests", "units", "--unit", "case", "both ways", "profit", "gbps"


def saved(network, seed):
    """Write links and requests with up to two slips, and return the words that name the files."""
    random, ids = Random(seed), network.ids
    slips = random.sample(SLIPS, random.choice([0, 1, 1, 1, 2]))
    links = [[ids[a], ids[b], capacity] for a, b, capacity in network.links]
    asked = [[ids[r.source], ids[r.target], r.weight, r.count] for r in network.requests]
    of_links, of_requests = ["from", "to", "capacity"], ["from", "to", "weight", "count"]
    words = ["links.csv"] + ["--requests", "requests.csv"] * ("forgotten requests" not in slips)
    if "units" in slips:
        links = [[a, b, 1000 * capacity] for a, b, capacity in links]
        of_links[2], of_requests[3] = "capacity (Mb/s)", "count (Gb/s)"
    elif "gbps" in slips:
        of_links[2] = "gbps"
    if "--unit" in slips:
        words += ["--unit", random.choice(["2", "0.5"])]
    if "case" in slips and isinstance(ids[0], str):
        link = random.choice(links)
        if sum(link[0] in other[:2] for other in links) > 1:
            link[0] = link[0].upper()
    if "both ways" in slips:
        links += [[b, a, capacity] for a, b, capacity in links]
    if "profit" in slips:
        asked = [[a, b, weight * count, count] for a, b, weight, count in asked]
        of_requests[2] = "profit"
    for name, rows in ("links.csv", [of_links, *links]), ("requests.csv", [of_requests, *asked]):
        with Path(name).open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    return words
