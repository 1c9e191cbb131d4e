/** Tells a problem file from an election and a result, even where it has faults such as typographic quotes, or was saved as UTF-16. */
export function looksLikeProblem(latin1: string): boolean {
  const text = latin1.replaceAll("\0", "");
  return (
    /^\W*(\{|\/[/*])/.test(text) &&
    /\Wkind[^\w\s:]{1,3}\s*:\s*[^\w\s]{1,3}problem\W|"election"\s*:\s*"/.test(text) &&
    !/"(delegations|nodes)"\s*:\s*\[/.test(text)
  );
}
