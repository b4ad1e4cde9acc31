from django.urls import path

from evaluation.rating.views import entry, items, progress, send

urlpatterns = [
    path("rate/<int:rater_id>/send/", send.send, name="rate_send"),
    path("rate/<int:rater_id>/", progress.home, name="rate"),
    path("rate/<int:rater_id>/<int:position>/", items.item, name="rate_item"),
    path("rate/<int:rater_id>/<int:position>/feedback/", progress.feedback, name="rate_feedback"),
    path("rate/<int:rater_id>/answers/", progress.answers, name="rate_answers"),
    path("rate/<int:rater_id>/sign-out/", entry.sign_out, name="rate_sign_out"),
    path("r/<str:token>/", entry.welcome, name="rater_link"),
    path("join/<str:token>/", entry.join, name="join"),
]
