"""The plot of gains in the docs."""

import numpy as np
from matplotlib.figure import Figure

from benchmarks.results import DOCS

STYLES = {"best-fit": ("#1d5fa8", ""), "greedy": ("#e0a040", "//"), "greedy-random": ("#bbb", "..")}


def draw_gains(gains):
    """Draw a panel for each class, from `gains[class][answers][method]`."""
    figure = Figure(figsize=(10, 3.6), layout="constrained")
    panels = figure.subplots(1, len(gains), sharey=True)
    for panel, (title, by_answers) in zip(panels, gains.items(), strict=True):
        positions = np.arange(len(by_answers))
        for k, (method, (colour, hatch)) in enumerate(STYLES.items()):
            heights = [by_method[method] for by_method in by_answers.values()]
            style = {"color": colour, "hatch": hatch, "edgecolor": "white", "label": method}
            bars = panel.bar(positions + (k - 1) * 0.28, heights, 0.28, **style)
            if method == "best-fit":
                panel.bar_label(bars, fmt="%.2f", fontsize=9)
        panel.set_xticks(positions, [answers.replace(" ", "\n") for answers in by_answers])
        panel.set(title=title, ylim=(0, 1.08))
        panel.spines[["top", "right"]].set_visible(False)
    panels[0].set_ylabel("gain: 0 is a shuffle, 1 the best known")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    (DOCS / "images").mkdir(exist_ok=True)
    figure.savefig(DOCS / "images" / "engine-gains.png", dpi=130)
