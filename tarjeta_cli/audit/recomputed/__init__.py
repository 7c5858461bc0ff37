"""A printed statement beside the one recomputed from a known past.

Each fault is reported and then taken as given, so what follows from it is not reported again.
"""

from collections.abc import Sequence

from tarjeta_cli.audit.conventions import figures_off
from tarjeta_cli.audit.movements import Departure
from tarjeta_cli.audit.recomputed.cuota_table import compare_cuota_table
from tarjeta_cli.audit.recomputed.recomputation import Recomputation
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.cycle import Cycle


def compare(
    trial: Trial, ours: Cycle, departures: Sequence[Departure], tally: Tally
) -> Recomputation:
    """Fills in the tally, and returns the cycle as the bank billed it."""
    redone = Recomputation(trial, ours, tally.figures)
    suspect = figures_off(redone.ours, tally.figures) or departures or redone.statement.doubts
    # Most statements are right, and don't pay for importing what deals with the others.
    if suspect:
        from tarjeta_cli.audit.recomputed.figures import compare_flows
        from tarjeta_cli.audit.recomputed.rows import with_the_banks_rows

        redone = with_the_banks_rows(redone, departures, tally)
        compare_flows(redone, departures, tally)
    compare_cuota_table(redone, tally)
    if suspect or redone.trial is not trial:
        from tarjeta_cli.audit.recomputed.figures import compare_figures

        compare_figures(redone, departures, tally)
    else:
        tally.mark_all_as_matching()
    return redone
