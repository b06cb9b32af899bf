"""Draws hardness.svg from the JSON of `rcrs hardness 1000` on standard input."""
import json
import math
import sys
from fractions import Fraction

report = json.load(sys.stdin)
sizes = [row for row in report["sizes"] if row["vertices"] >= 3]


def place(n, ratio):
    return round(60 + 560 * math.log(n / 3) / math.log(1000 / 3)), round(300 - 280 * (ratio - 0.52) / 0.16)


def rule(ratio, style):
    y = place(3, ratio)[1]
    print(f'<path d="M60 {y}H620" {style}/>')
    return y


print('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 650 350" font-family="sans-serif" font-size="13">')
print('<rect width="650" height="350" fill="white"/>')
for ratio in (0.52, 0.56, 0.60, 0.64, 0.68):
    y = rule(ratio, 'stroke="#ddd"')
    print(f'<text x="52" y="{y + 4}" text-anchor="end">{ratio:.2f}</text>')
for n in (3, 5, 10, 20, 50, 100, 200, 500, 1000):
    print(f'<text x="{place(n, 0)[0]}" y="320" text-anchor="middle">{n}</text>')
print('<text x="340" y="342" text-anchor="middle">vertices of the complete graph</text>')
for ratio, label in ((report["limit"], "(1 + e⁻²)/2"), (8 / 15, "8/15")):
    y = rule(ratio, 'stroke="#555" stroke-dasharray="5 4"')
    print(f'<text x="620" y="{y - 7}" text-anchor="end">{label}</text>')
for key, label, colour, shift in (("bound", "best possible (Theorem 4)", "#b2182b", -8),
                                  ("ratio", "prune-greedy", "#2166ac", 20)):
    points = [place(row["vertices"], float(Fraction(row[key]))) for row in sizes]
    corners = " ".join(f"{x},{y}" for x, y in points)
    print(f'<polyline fill="none" stroke="{colour}" stroke-width="2" points="{corners}"/>')
    print("".join(f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in points))
    print(f'<text x="{points[2][0] + 6}" y="{points[2][1] + shift}" fill="{colour}">{label}</text>')
print("</svg>")
