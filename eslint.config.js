import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** A layer may import only from those before it. */
const LAYERS = ['geometry', 'model', 'solver', 'cam', 'formats', 'main', 'preload', 'renderer', 'cli']
const PORTABLE_LAYERS = LAYERS.slice(0, LAYERS.indexOf('main'))

function layerRule(layer) {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1)
  const patterns = []
  if (later.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${later.join('|')})/`,
      message: `${layer} may import only from the layers before it.`
    })
  }
  if (PORTABLE_LAYERS.includes(layer)) {
    patterns.push({
      regex: '^(node:|electron$|vue$|pinia$|three)',
      message: `${layer} knows nothing of Node, Electron or the window.`
    })
  }
  if (layer === 'renderer') {
    patterns.push({
      regex: '^(node:|electron$|(\\.\\./)+(main|preload)/(?!api/(failure|limits)$))',
      allowTypeImports: true,
      message: 'The window reaches the host only through its API.'
    })
  }
  return { files: [`src/${layer}/**`], rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } }
}

export default defineConfig(
  { ignores: ['out', 'dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error' }
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] } },
  {
    files: ['src/**/*.{ts,vue}', 'bench/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] }
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  LAYERS.map(layerRule)
)
