/** The controls that every screen is made of. Their styles lie beside them, and layout.css has the layout classes. */
export * from './Combobox';
export * from './controls';
export * from './dialogs';
export * from './files';
export * from './hooks';
export * from './keys';
export * from './lists';
export * from './messages';
export * from './settings';
export * from './toasts';
export * from './words';
