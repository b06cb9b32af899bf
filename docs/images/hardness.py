"""Prints hardness.svg, from what the rcrs on the path computes."""
import json
import math
import subprocess
from fractions import Fraction


def rcrs(*arguments: str, given: str = "") -> str:
    return subprocess.run(["rcrs", *arguments], input=given, text=True, capture_output=True, check=True).stdout


def best_on_bipartite(side: int) -> float:
    """The text report has one row for all the edges, where JSON would repeat the fractions for each."""
    lines = rcrs("optimal", "-", given=rcrs("generate", "bipartite", str(side))).splitlines()
    return float(next(line for line in lines if line.startswith("best selectability")).split()[-1].strip("()"))


report = json.loads(rcrs("hardness", "1000", "--format", "json"))
complete = {key: {row["vertices"]: float(Fraction(row[key])) for row in report["sizes"] if row["vertices"] >= 3}
            for key in ("bound", "ratio")}
bipartite = {2 * side: best_on_bipartite(side) for side in (2, 3, 4, 5, 7, 10, 15, 30, 50, 100)}


def place(n: int, ratio: float) -> tuple[int, int]:
    return round(60 + 560 * math.log(n / 3) / math.log(1000 / 3)), round(300 - 280 * (ratio - 0.52) / 0.2)


def rule(ratio: float, style: str) -> int:
    y = place(3, ratio)[1]
    print(f'<path d="M60 {y}H620" {style}/>')
    return y


print('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 650 350" font-family="sans-serif" font-size="13">')
print('<rect width="650" height="350" fill="white"/>')
for ratio in (0.52, 0.56, 0.60, 0.64, 0.68, 0.72):
    y = rule(ratio, 'stroke="#ddd"')
    print(f'<text x="52" y="{y + 4}" text-anchor="end">{ratio:.2f}</text>')
for n in (3, 5, 10, 20, 50, 100, 200, 500, 1000):
    print(f'<text x="{place(n, 0)[0]}" y="320" text-anchor="middle">{n}</text>')
print('<text x="340" y="342" text-anchor="middle">vertices in all</text>')
for ratio, label in ((report["limit"], "(1 + e⁻²)/2"), (8 / 15, "8/15")):
    y = rule(ratio, 'stroke="#555" stroke-dasharray="5 4"')
    print(f'<text x="620" y="{y - 7}" text-anchor="end">{label}</text>')
for ratios, label, colour, shift in ((bipartite, "best on K_n,n", "#1b7837", (8, -8)),
                                     (complete["bound"], "best on K_n", "#b2182b", (-44, 30)),
                                     (complete["ratio"], "prune-greedy on K_n", "#2166ac", (6, 20))):
    points = [place(n, ratio) for n, ratio in ratios.items()]
    corners = " ".join(f"{x},{y}" for x, y in points)
    print(f'<polyline fill="none" stroke="{colour}" stroke-width="2" points="{corners}"/>')
    print("".join(f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in points))
    print(f'<text x="{points[2][0] + shift[0]}" y="{points[2][1] + shift[1]}" fill="{colour}">{label}</text>')
print("</svg>")
