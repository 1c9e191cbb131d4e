/** A larger file is not read to see whether it is a meeting. */
export const MOST_MEETING_BYTES = 1 << 22;

/** Tells a meeting file from an election and a result, even where it has faults such as typographic quotes, or was saved as UTF-16. */
export function looksLikeMeeting(latin1: string): boolean {
  const text = latin1.replaceAll("\0", "");
  return (
    /^\W*(\{|\/[/*])/.test(text) &&
    /\W(members|delegates|votes)[^\w\s:]{1,3}\s*:\s*\{/.test(text) &&
    !/"delegations"\s*:/.test(text)
  );
}
