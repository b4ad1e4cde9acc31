// Follows a job in place: reloading the page each second would send a screen reader back to its top.
const bar = document.querySelector("progress");
const state = document.getElementById("job-state");

function say(text) {
  if (state.textContent !== text) state.textContent = text;
}

async function look() {
  try {
    const response = await fetch(location.href, { headers: { Accept: "application/json" }, redirect: "manual" });
    if (response.status >= 500) throw new Error(response.statusText);
    const job = response.ok ? await response.json() : null;
    if (!job || job.finished) return location.reload();
    if ("stopping" in state.dataset) say("Stopping.");
    else say(job.state === "waiting" ? "Waiting for its turn." : "Working.");
    if (job.total) Object.assign(bar, { max: job.total, value: job.done });
  } catch {
    say("The server does not answer. Trying again.");
  }
  setTimeout(look, 700);
}

setTimeout(look, 300);
