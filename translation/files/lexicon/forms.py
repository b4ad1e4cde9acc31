"""The upload form of the lexicon."""

from django.urls import reverse

from translation.background.uploads import ImportForm
from translation.common.progress import Progress
from translation.common.tabular import Source
from translation.files.imports import ImportResult
from translation.files.lexicon.imports import import_lexicon


class LexiconForm(ImportForm):
    route, title = "import_lexicon", "Import lexemes"

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> ImportResult:
        return import_lexicon(source, dry_run=dry_run, user=self.user, progress=progress)

    def result_link(self) -> tuple[str, str]:
        return reverse("admin:corpus_lexeme_changelist"), "Open the lexicon"
