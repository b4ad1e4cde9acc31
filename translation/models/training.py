from django.db import models, transaction
from django.urls import reverse

from translation.corpus.models import Corpus, Suggestion


class Training(models.Model):
    """Models that were fitted together, with their dev scores. They are used, and undone, together."""

    class Kind(models.TextChoices):
        STATISTICAL = "statistical", "Statistical models"
        NEURAL = "neural", "Neural model"

    class State(models.TextChoices):
        WAITING = "waiting"
        USED = "used"
        UNDONE = "undone"
        DISCARDED = "discarded"

    kind = models.CharField(max_length=12, choices=Kind)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    corpus = models.ForeignKey(Corpus, models.SET_NULL, null=True, related_name="trainings")
    made_from = models.CharField(max_length=255, help_text="The name of the corpus.")
    scores = models.JSONField(default=list, help_text="chrF before and after, by system and dev split.")
    suggestions = models.JSONField(null=True, help_text="For the lexicon, offered once the models are used.")
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.get_kind_display()} from {self.made_from}"

    def get_absolute_url(self) -> str:
        return reverse("training", args=[self.pk])

    @property
    def is_current(self) -> bool:
        """Used, and not since replaced by a newer training."""
        return self.learned_models.model.objects.in_use().filter(training=self).exists()

    @transaction.atomic
    def use(self) -> bool:
        """Each of these three says whether it did anything: a stale page may ask for it a second time."""
        if not self._move(self.State.USED, self.State.WAITING, self.State.UNDONE):
            return False
        # The newest model of a kind is the one in use, so newer ones make way.
        for newer in Training.objects.filter(kind=self.kind, pk__gt=self.pk, state=self.State.USED):
            newer.undo()
        self.learned_models.update(retired=False)
        if self.suggestions is not None:
            Suggestion.objects.renew(Suggestion(**fields) for fields in self.suggestions)
        return True

    @transaction.atomic
    def undo(self) -> bool:
        if not self._move(self.State.UNDONE, self.State.USED):
            return False
        self.learned_models.update(retired=True)
        return True

    @transaction.atomic
    def discard(self) -> bool:
        if not self._move(self.State.DISCARDED, self.State.WAITING, self.State.UNDONE):
            return False
        # The rows stay, since a run names the models that made it.
        self.learned_models.update(content=b"")
        return True

    def _move(self, state: str, *allowed: str) -> bool:
        moved = Training.objects.filter(pk=self.pk, state__in=allowed).update(state=state)
        self.refresh_from_db(fields=["state"])
        return bool(moved)
