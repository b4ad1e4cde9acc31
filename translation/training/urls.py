from django.urls import path

from translation.training import views

urlpatterns = [
    path("corpora/<int:pk>/train/", views.train, name="corpus_train"),
    path("corpora/<int:pk>/train-neural/", views.train_neural, name="corpus_train_neural"),
    path("trainings/<int:pk>/", views.training, name="training"),
]
