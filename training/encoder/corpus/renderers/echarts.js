// Draws one ECharts option and returns the picture as a data URL.
({ option, theme, width, height }) => {
  const chart = echarts.init(document.createElement("canvas"), theme, { width, height });
  chart.setOption({ ...option, animation: false, progressive: 0 });
  const picture = chart.getDataURL({ type: "jpeg" });
  chart.dispose();
  return picture;
};
