"""Draws how the backends compare."""

from pathlib import Path

from matplotlib.figure import Figure


def draw(path: Path, panels: dict[str, dict[str, float]]) -> None:
    """One panel of bars for each job, from its seconds on each backend."""
    figure = Figure(figsize=(9, 2.3), layout="constrained")
    for number, (title, seconds) in enumerate(panels.items(), start=1):
        axes = figure.add_subplot(1, len(panels), number)
        milliseconds = [1000 * value for value in seconds.values()]
        bars = axes.barh(list(seconds), milliseconds, color="#3b6ea5")
        axes.bar_label(bars, fmt="{:,.1f} ms", padding=3)
        axes.set_title(title, loc="left", fontsize=10)
        axes.set_xlim(0, 1.3 * max(milliseconds))
        axes.set_xticks([])
        axes.invert_yaxis()
        axes.spines[["top", "right", "bottom"]].set_visible(False)
    unfinished = path.with_name(f".{path.name}")
    figure.savefig(unfinished, dpi=110)
    unfinished.replace(path)
