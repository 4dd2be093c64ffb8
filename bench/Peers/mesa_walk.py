"""The benchmark's walk on Mesa. Takes the work's file and the rounds; prints the moves a second and the checksum."""

import sys
import time
from array import array
from pathlib import Path

from mesa import Model
from mesa.discrete_space import Cell, CellAgent

MASK = 0xFFFFFFFF


class Walker(CellAgent):
    def __init__(self, model: "Walk", label: int, node: int) -> None:
        super().__init__(model)
        self.state = label * 2654435761 & MASK
        self.node = node
        self.entry = 0
        self.tally = 0
        self.arrive()

    def decide(self) -> None:
        model = self.model
        self.tally += len(self.cell.agents) - 1
        self.state = (self.state * 1664525 + 1013904223) & MASK
        first = model.offsets[self.node]
        link = first + (self.entry + 1 + (self.state >> 16)) % (model.offsets[self.node + 1] - first)
        self.node, self.entry = model.targets[link], model.entries[link]

    def arrive(self) -> None:
        self.cell = self.model.cells[self.node]


class Walk(Model):
    def __init__(self, work: list[int]) -> None:
        super().__init__()
        nodes, agents = work[0] ** 2, work[1]
        self.offsets = work[2 : nodes + 3]
        links = self.offsets[-1]
        self.targets = work[nodes + 3 : nodes + 3 + links]
        self.entries = work[nodes + 3 + links : -agents]
        self.cells = [Cell((node,), random=self.random) for node in range(nodes)]
        self.walkers = [Walker(self, index + 1, node) for index, node in enumerate(work[-agents:])]

    def step(self) -> None:
        self.agents.do("decide")
        self.agents.do("arrive")


def main() -> None:
    model = Walk(array("i", Path(sys.argv[1]).read_bytes()).tolist())
    rounds = int(sys.argv[2])
    start = time.perf_counter()
    for _ in range(rounds):
        model.step()
    speed = rounds * len(model.walkers) / (time.perf_counter() - start)
    checksum = 0
    for walker in model.walkers:
        checksum = ((checksum * 31 + walker.node) * 31 + walker.tally) & MASK
    print(speed, checksum)


main()
