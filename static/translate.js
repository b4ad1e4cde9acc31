// Enter translates, as in a chat. Shift+Enter starts a new line.
document.querySelector(".translate textarea").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    event.target.form.requestSubmit();
  }
});
