"""What the screen for drivers found, in the words that the findings and the report share."""

import pandas as pd

from hubnet._words import listed
from hubnet.io.log import counted
from hubnet.prepare.covariates import LOG_DEPTH
from hubnet.tables.frames import Row, records


def _strongest_driver(drivers: pd.DataFrame) -> Row | None:
    driving = (row for row in records(drivers) if row["drives"])
    return max(driving, key=lambda row: row["correlation_lost"], default=None)


def _named(variable: str) -> str:
    return "sequencing depth" if variable == LOG_DEPTH else f"the column '{variable}'"


def _remedy(driver: Row) -> str:
    value = driver["variable"]
    if driver["setting"] == "design.subject":
        return f"set design.subject to {value}"
    return f"add {value} to {driver['setting']}"


def hint(drivers: pd.DataFrame) -> str:
    """From environment/drivers. Empty if no column drives a network."""
    if (driver := _strongest_driver(drivers)) is None:
        return ""
    where = f" in {driver['group']}" * (drivers["group"].nunique() > 1)
    hubs = f", including half or more of those of {counted(driver['hubs'], 'hub')}" * bool(
        driver["hubs"]
    )
    text = (
        f"Much of the network follows {_named(driver['variable'])}: allowing for it clearly "
        f"weakens {driver['weakened']:,} of the {driver['edges']:,} {driver['network']} edges"
        f"{where}{hubs}. To allow for it, {_remedy(driver)}"
    )
    if driver["kind"] != "category" and driver["variable"] != LOG_DEPTH:
        text += "; design.gradient follows the network along it"
    others = drivers.loc[drivers["drives"] & (drivers["variable"] != driver["variable"])]
    names = [f"'{name}'" for name in others["variable"].unique()]
    return text + "." + f" The network also follows {listed(names, 4)}." * bool(names)
