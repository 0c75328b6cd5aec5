import { Component, type ReactNode } from 'react';

/** The hooks throw a crash here. A rejection is expected, and stays a state. */
export class Boundary extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { message: String(error) };
  }

  override render() {
    const { message } = this.state;
    return message === undefined ? this.props.children : <p role="alert">This page has a bug: {message}</p>;
  }
}
