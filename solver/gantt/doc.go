// Package gantt draws a schedule: as a picture in SVG, or as one HTML page that
// needs no network, with zoom and details on hover.
package gantt
