// Bringing a table: its size, its files' dates, and cancelling the wait for it.
"use strict";

// A table that the server would turn away unread is stopped here, while it is still on the screen.
document.addEventListener("input", ({ target }) => {
  const most = Number(target.dataset?.mostBytes);
  if (!most) return;
  const bytes = target.files ? [...target.files].reduce((sum, file) => sum + file.size, 0) : new Blob([target.value]).size;
  const advice = target.files ? "Split the table." : "Save the table as a file, and choose that.";
  target.setCustomValidity(bytes > most ? `The limit is ${most / 2 ** 20} MB. ${advice}` : "");
});

// An upload does not carry the day that each file was saved, which the sheets print.
document.addEventListener("change", ({ target }) => {
  const dates = document.getElementById(target.dataset?.dates ?? "");
  if (!dates) return;
  const day = (when) => new Date(when - when.getTimezoneOffset() * 60000).toISOString().slice(0, 10);
  dates.value = [...target.files].map((file) => day(new Date(file.lastModified))).join(" ");
});

(() => {
  const OFFER_AFTER_MS = 1000;
  const cancelling = document.getElementById("cancelling");
  if (!cancelling) return;
  let offer;

  function withdraw() {
    clearTimeout(offer);
    cancelling.hidden = true;
  }

  // On the window, so that app.js has already turned away a second click.
  addEventListener("submit", ({ target, submitter, defaultPrevented }) => {
    if (defaultPrevented) return;
    if (target === cancelling) {
      withdraw();
      document.querySelector("[data-cancellable]").ariaBusy = null; // the page stays if the table had not arrived
    } else if ("cancellable" in target.dataset) {
      cancelling.querySelector("label").textContent = `${submitter?.dataset.doing ?? "Reading the table"}…`;
      cancelling.ariaBusy = null;
      offer = setTimeout(() => (cancelling.hidden = false), OFFER_AFTER_MS);
    }
  });

  addEventListener("pageshow", withdraw);
})();
