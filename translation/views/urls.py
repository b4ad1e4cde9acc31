from django.urls import path

from translation.views import corpora, profile, saving, translate, unknown_words

urlpatterns = [
    path("translate/", translate.translate, name="translate"),
    path("translate/correct/", saving.correct, name="translate_correct"),
    path("translate/save/", saving.save_as_corpus, name="translate_save"),
    path("corpora/", corpora.corpora, name="corpora"),
    path("corpora/<int:pk>/", corpora.corpus, name="corpus"),
    path("corpora/<int:pk>/run/", corpora.run_systems, name="corpus_run"),
    path("corpora/<int:pk>/profile/", profile.profile, name="corpus_profile"),
    path("corpora/<int:pk>/unknown/", unknown_words.unknown_words, name="corpus_unknown"),
    path("runs/<int:pk>/", corpora.run, name="run"),
]
