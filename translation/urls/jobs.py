from django.urls import path

from translation.views import jobs

urlpatterns = [path("jobs/<uuid:pk>/", jobs.job, name="job")]
