"""Draws the manual's figures: python3 docs/figures.py RESULTS, after running the warm-front case into RESULTS."""
import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import xarray as xr

DOCS = Path(__file__).parent


def warm_front(results):
    fields = xr.open_dataset(results / "fields.nc").isel(time=0)
    section = fields.sel(y=0, method="nearest")
    spin_up = json.loads((results / "summary.json").read_text())["spin_up"]
    figure, (left, right) = plt.subplots(1, 2, figsize=(10, 3.2), width_ratios=(3, 2), constrained_layout=True)

    x, z = section.x / 1000, section.z / 1000
    shading = left.contourf(x, z, 1000 * section.supercooled_water, 14, cmap="viridis")
    left.clabel(left.contour(x, z, 1000 * section.snow, [0.05, 0.1, 0.2, 0.3], colors="white", linewidths=0.8))
    figure.colorbar(shading, label="Supercooled water (g/m³)")
    left.set(xlabel="Distance east (km)", ylabel="Altitude (km)", title="Steady state; lines are snow (g/m³)")

    minutes = [row["time_s"] / 60 for row in spin_up]
    for name in ("cloud_water", "snow"):
        right.plot(minutes, [row[name + "_path_g_m2"] for row in spin_up], label=name.replace("_", " "))
    right.set(xlabel="Time (min)", ylabel="Mean path (g/m²)", title="From an empty start")
    right.legend()
    figure.suptitle("Warm front, with idealised winds and sounding")
    figure.savefig(DOCS / "warm-front.png", dpi=100)


warm_front(Path(sys.argv[1]))
