from django.urls import path
from django.views.generic import TemplateView

from evaluation.rating.views import entry, items, joining, preview, progress, send

urlpatterns = [
    path("rate/<int:rater_id>/send/", send.send, name="rate_send"),
    path("rate/<int:rater_id>/", progress.home, name="rate"),
    path("rate/<int:rater_id>/<int:position>/", items.item_page, name="rate_item"),
    path("rate/<int:rater_id>/<int:position>/feedback/", progress.feedback_page, name="rate_feedback"),
    path("rate/<int:rater_id>/<int:position>/neighbours/", progress.neighbours_page, name="rate_neighbours"),
    path("rate/<int:rater_id>/answers/", progress.answers, name="rate_answers"),
    path("rate/<int:rater_id>/welcome/", entry.welcome_again, name="rate_welcome"),
    path("rate/<int:rater_id>/consent/", entry.admission, name="rate_consent"),
    path("rate/<int:rater_id>/sign-out/", entry.sign_out, name="rate_sign_out"),
    # Not a static file, because a service worker reaches only the addresses below its own.
    path(
        "rate/worker.js",
        TemplateView.as_view(template_name="rating/worker.js", content_type="text/javascript"),
        name="rate_worker",
    ),
    path("rate/signed-out/", entry.signed_out, name="rate_signed_out"),
    path("rate/preview/", preview.new_campaign, name="rate_preview"),
    path("rate/preview/<int:pk>/", preview.stored_campaign, name="rate_preview_campaign"),
    path("r/<str:token>/", entry.welcome, name="rater_link"),
    path("join/<str:token>/", joining.join, name="join"),
]
