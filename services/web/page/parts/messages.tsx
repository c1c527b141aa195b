import type { View } from "./layout.js";

export function Notices({ messages = [] }: { messages?: string[] }): View {
  return (
    <>
      {messages.map((message) => (
        <p key={message} class="notice">
          {message}
        </p>
      ))}
    </>
  );
}

export function Failure({ message }: { message?: string }): View {
  if (!message) return null;
  return (
    <p class="problem" role="alert">
      {message}
    </p>
  );
}
