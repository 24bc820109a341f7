/** The controls that every screen is made of. Their styles, and layout classes, are in kit.css. */
export * from './Combobox';
export * from './controls';
export * from './dialogs';
export * from './hooks';
export * from './messages';
export * from './toasts';
export * from './words';
