/* Times GDAL's viewshed inside one process, with the terrain in memory and no file written, so that neither
 * start-up nor the disk counts against it. Reads "X Y" lines, and prints the seconds that all of them took.
 * The few functions are declared here, so that GDAL's headers need not be installed. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

void GDALAllRegister(void);
void *GDALOpen(const char *path, int access);
void *GDALGetDriverByName(const char *name);
void *GDALCreateCopy(void *driver, const char *name, void *source, int strict, char **options, void *progress,
                     void *data);
void *GDALGetRasterBand(void *dataset, int number);
void GDALClose(void *dataset);
void *GDALViewshedGenerate(void *band, const char *driver, const char *name, char **options, double x, double y,
                           double observer, double target, double visible, double invisible, double out_of_range,
                           double no_data, double curvature, int mode, double radius, void *progress, void *data,
                           int output, char **extra);

enum { EDGE_MODE = 2, NORMAL_OUTPUT = 1 };

int main(int count, char **arguments) {
  if (count != 3) return 2;
  GDALAllRegister();
  void *terrain = GDALCreateCopy(GDALGetDriverByName("MEM"), "", GDALOpen(arguments[1], 0), 0, NULL, NULL, NULL);
  double x, y, radius = atof(arguments[2]);
  clock_t began = clock();
  while (scanf("%lf %lf", &x, &y) == 2) {
    void *seen = GDALViewshedGenerate(GDALGetRasterBand(terrain, 1), "MEM", "", NULL, x, y, 1.7, 0, 1, 0, 0, -1,
                                      0.87, EDGE_MODE, radius, NULL, NULL, NORMAL_OUTPUT, NULL);
    if (!seen) return 1;
    GDALClose(seen);
  }
  printf("%f\n", (double)(clock() - began) / CLOCKS_PER_SEC);
  return 0;
}
