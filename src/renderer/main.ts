import { createPinia } from 'pinia'
import { createApp } from 'vue'
import AppShell from './shell/AppShell.vue'
import './preferences'
import './theme/index.css'

createApp(AppShell).use(createPinia()).mount('#app')
