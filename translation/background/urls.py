from django.urls import path

from translation.background import views

urlpatterns = [path("jobs/<uuid:pk>/", views.job, name="job")]
