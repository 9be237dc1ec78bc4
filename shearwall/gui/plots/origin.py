"""What a plot is of, which a saved one must say since it leaves the window behind."""

from collections.abc import Callable
from typing import NamedTuple

from shearwall.core.model.project import Project
from shearwall.gui.document import Document


class Origin(NamedTuple):
    names: tuple[str, ...] = ()  # the project's, then the member's and the story's
    is_stale: Callable[[], bool] = lambda: False  # asked at the moment of saving

    def within(self, *names: str) -> "Origin":
        return self._replace(names=(*self.names, *filter(None, names)))


UNKNOWN = Origin()


def origin_in(document: Document, project: Project) -> Origin:
    """Of results that were worked out for `project`."""
    return Origin((project.name,), lambda: project != document.shown.project)
