export const siteName = () => 'Events'
