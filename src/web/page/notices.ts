// Messages that belong to no input. They stay until they are closed.

import { button, element, part } from "./dom";

export interface Notice {
  close(): void;
}

interface Options {
  isWarning?: boolean;
  action?: [label: string, act: () => unknown];
}

/** Of notices that are no warnings, only so many stay. */
const MAX_NOTICES = 3;

export function notify(message: string, { isWarning = false, action }: Options = {}): Notice {
  const notice = element("div", isWarning ? "notice warning" : "notice", element("p", "", message));
  const close = (): void => {
    notice.remove();
  };
  notice.role = isWarning ? "alert" : "status";
  if (action !== undefined) {
    const [label, act] = action;
    notice.append(
      button(label, () => {
        close();
        act();
      }),
    );
  }
  notice.append(button("×", close, "Close"));
  part("notices").append(notice);
  closeNotices(MAX_NOTICES);
  return { close };
}

/** Warnings stay, and so do the `latest` few others. */
export function closeNotices(latest = 0): void {
  const all = [...part("notices").querySelectorAll(".notice:not(.warning)")];
  for (const notice of all.slice(0, Math.max(0, all.length - latest))) notice.remove();
}
