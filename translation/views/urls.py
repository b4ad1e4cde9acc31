from django.urls import path

from translation.views import corpora, profile, translate

urlpatterns = [
    path("translate/", translate.translate, name="translate"),
    path("corpora/", corpora.corpora, name="corpora"),
    path("corpora/<int:pk>/", corpora.corpus, name="corpus"),
    path("corpora/<int:pk>/run/", corpora.run_systems, name="corpus_run"),
    path("corpora/<int:pk>/train/", corpora.train, name="corpus_train"),
    path("corpora/<int:pk>/profile/", profile.profile, name="corpus_profile"),
    path("runs/<int:pk>/", corpora.run, name="run"),
]
