"""The runs of `tsos benchmark all --full`, so that no study opens blank.

A new run may differ a little, since a solver may pick any cut within its gap, and the automatic
prior may improve. To record it again takes about twenty minutes:

    tsos benchmark all --full --out recorded.csv
    gzip -9nc recorded.csv > tsos_core/experiments/recorded.csv.gz
"""

from functools import cache
from pathlib import Path

from tsos_core.experiments.running import Row

PATH = Path(__file__).with_name("recorded.csv.gz")


@cache
def recorded_runs(study: str) -> list[Row]:
    import pandas as pd

    runs = pd.read_csv(PATH)
    return runs[runs["study"] == study].drop(columns="study").to_dict("records")
