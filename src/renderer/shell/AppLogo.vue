<template>
  <svg viewBox="0 0 24 24" aria-hidden="true">
    <rect width="24" height="24" rx="5" fill="#1a5fc8" />
    <path d="M4.5 4.5h9v4h-5v11h-4z" fill="#fff" />
    <path d="M19.5 19.5h-9v-4h5v-11h4z" fill="#9cc4ff" />
    <circle cx="12" cy="12" r="2" fill="#ffd166" />
  </svg>
</template>
