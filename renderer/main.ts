import { mount } from 'svelte';
import './styles/theme.css';
import App from './App.svelte';

mount(App, { target: document.body });
