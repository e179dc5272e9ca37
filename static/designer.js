// htmx leaves the page alone when a request fails, so the last verdict would stand beside entries that it has not seen.
for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, () => {
    for (const id of ["live", "live-summary"]) {
      document.getElementById(id).replaceChildren(document.getElementById(`${id}-unknown`).content.cloneNode(true));
    }
  });
}
