"""Runs every check."""

from shearwall.core.analyse import analyse
from shearwall.core.checks.beams.check import beam_checks
from shearwall.core.checks.columns.check import column_checks
from shearwall.core.checks.diaphragms.check import diaphragm_checks
from shearwall.core.checks.foundations.run import foundation_checks, foundations
from shearwall.core.checks.limits.run import limit_checks
from shearwall.core.checks.modelling import modelling_checks
from shearwall.core.checks.plates.bay import slab_bay_checks
from shearwall.core.checks.walls.check import wall_checks
from shearwall.core.model.project import Project
from shearwall.core.progress import Progress, part_of, silent
from shearwall.core.results import Analysis, Checked

_LATER_STAGES = (
    (0.7, "beams", beam_checks),
    (0.8, "columns", column_checks),
    (0.9, "diaphragms", diaphragm_checks),
)


def check(project: Project, progress: Progress = silent) -> Checked:
    return check_analysis(analyse(project, part_of(progress, 0, 0.3)), part_of(progress, 0.3, 1))


def check_analysis(analysis: Analysis, progress: Progress = silent) -> Checked:
    progress(0.0, "Checking drift and stability")
    checks = limit_checks(analysis) + wall_checks(analysis, part_of(progress, 0.05, 0.7))
    for done, subject, run in _LATER_STAGES:
        progress(done, f"Checking {subject}")
        checks += run(analysis)
    progress(0.95, "Checking foundations")
    pads = foundations(analysis)
    checks += foundation_checks(analysis, pads)
    checks += slab_bay_checks(analysis.building)
    checks += modelling_checks(analysis.building)
    return Checked(analysis, tuple(checks), pads)
