"""The mean gap between makespan and bound over time, for samsp and for its peer."""

from statistics import mean

from outcomes import Outcome, bounds_at, gap
from runs import PEER

LEFT, RIGHT, TOP, BOTTOM = 60, 560, 20, 340
FIRST_SECONDS = 0.1
SAMPLES = 120


def gaps_over_time(outcomes: list[Outcome]) -> str:
    """An SVG picture. Its time axis is logarithmic."""
    limit = max(outcomes[0].run.limit, 2 * FIRST_SECONDS)
    times = [FIRST_SECONDS * (limit / FIRST_SECONDS) ** (n / SAMPLES) for n in range(SAMPLES + 1)]
    places = [LEFT + (RIGHT - LEFT) * n / SAMPLES for n in range(SAMPLES + 1)]

    def height(percent: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * percent / 100

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for percent in range(0, 101, 20):
        y = height(percent)
        parts.append(f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#ddd"/>')
        parts.append(f'<text x="{LEFT - 8}" y="{y + 4}" text-anchor="end">{percent}%</text>')
    for mark in (0.1, 0.3, 1, 3, 10, 30, 100, 300):
        if mark <= limit:
            x = min(zip(times, places, strict=True), key=lambda each: abs(each[0] - mark))[1]
            parts.append(
                f'<text x="{x:.1f}" y="{BOTTOM + 18}" text-anchor="middle">{mark} s</text>'
            )
    for name, colour, is_peer in (("samsp", "#0072b2", False), ("CP-SAT", "#d55e00", True)):
        runs = [each for each in outcomes if (each.run.solver == PEER) == is_peer]
        heights = [height(mean(gap(*bounds_at(each, time)) for each in runs)) for time in times]
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in zip(places, heights, strict=True))
        parts.append(
            f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>'
        )
        parts.append(f'<text x="{RIGHT + 8}" y="{heights[-1]:.1f}" fill="{colour}">{name}</text>')
    caption = f"Mean gap over {len(outcomes) // 2} instances; 100% is no schedule"
    parts.append(f'<text x="{LEFT}" y="{BOTTOM + 42}">{caption}</text>')
    frame = 'viewBox="0 0 640 395" font-family="sans-serif" font-size="13"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>', *parts, "</svg>\n"])
