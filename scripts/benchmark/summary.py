"""What a run comes to: who answered, and how the times compare where both did."""

from collections import Counter
from dataclasses import dataclass
from statistics import geometric_mean


@dataclass(frozen=True)
class Outcome:
    case: str
    # The seconds of gbsh and of the best peer, or None without an answer.
    own: float | None
    theirs: float | None
    has_peer: bool

    def answered_by(self) -> str:
        if not self.has_peer:
            return "without a peer"
        if self.own is None:
            return "neither" if self.theirs is None else "only a peer"
        return "only gbsh" if self.theirs is None else "both"


def print_ratios(outcomes: list[Outcome], limit: float) -> None:
    compared: list[tuple[float, float, str]] = []
    bounds: list[tuple[float, str]] = []
    for outcome in outcomes:
        if outcome.theirs is None:
            continue
        if outcome.own is None:
            bounds.append((limit / outcome.theirs, outcome.case))
        else:
            compared.append((outcome.own / outcome.theirs, outcome.own, outcome.case))
    ratios = [ratio for ratio, _, _ in compared]
    if compared:
        worst, _, case = max(compared)
        print(
            f"  beside the best peer, where both answer: mean {geometric_mean(ratios):.2f}", end=""
        )
        print(f", worst {worst:.2f} ({case})")
    if bounds:
        # To leave these out in silence would flatter gbsh.
        mean = geometric_mean([*ratios, *(ratio for ratio, _ in bounds)])
        print(f"  with those that only a peer answers: mean above {mean:.2f}")
    for ratio, case in sorted(bounds, reverse=True):
        print(f"  over {ratio:.1f} times, over {limit:g} s: {case}")
    for ratio, seconds, case in sorted(compared, reverse=True):
        if ratio > 3 and seconds > 0.02:
            print(f"  {ratio:.1f} times, {seconds:.2f} s: {case}")


def summarize(by_kind: dict[str, list[Outcome]], limit: float) -> None:
    total: Counter[str] = Counter()
    for kind, outcomes in by_kind.items():
        counts = Counter(own.answered_by() for own in outcomes)
        words = ["both", "only gbsh", "only a peer", "neither", "without a peer"]
        print(f"\n{kind}, answered in {limit:g} s: {', '.join(f'{w} {counts[w]}' for w in words)}")
        print_ratios(outcomes, limit)
        total += counts
    print(f"\ntotal: {total['both']} agree, {total.total() - total['both']} not compared")
