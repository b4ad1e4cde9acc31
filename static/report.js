// Follows the job that computes the report. The page reloads itself only if nobody is reading or typing.
const notice = document.getElementById("computing");
let untouched = true;
for (const event of ["scroll", "input"]) addEventListener(event, () => (untouched = false), { once: true });

async function look() {
  const job = await fetch(notice.dataset.job, { headers: { Accept: "application/json" } })
    .then((response) => response.json())
    .catch(() => null);
  const bar = notice.querySelector("progress");
  if (!job?.finished) {
    if (job?.total) Object.assign(bar, { max: job.total, value: job.done });
    return setTimeout(look, job ? 700 : 5000);
  }
  if (untouched && "partial" in notice.dataset) return location.reload();
  bar.hidden = true;
  notice.querySelector("[role=status]").textContent = "The work has finished.";
}

if (notice) setTimeout(look, 500);
