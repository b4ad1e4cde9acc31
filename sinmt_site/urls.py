from django.contrib import admin
from django.contrib.auth import views as auth
from django.urls import include, path
from django.views.generic import TemplateView

urlpatterns = [
    path("", TemplateView.as_view(template_name="base.html"), name="home"),
    path("sign-in/", auth.LoginView.as_view(template_name="admin/login.html"), name="login"),
    path("sign-out/", auth.LogoutView.as_view(), name="logout"),
    path("", include("evaluation.urls")),
    path("", include("translation.urls")),
    path("admin/", admin.site.urls),
]
