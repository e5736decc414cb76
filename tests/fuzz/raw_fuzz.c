/* Raw tables and memory images. The first byte picks the chip, or none. */
#include "fuzz.h"

#include "controllers/memory/memory.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct lut_controller *controller = size > 1 ? lut_controller_at(data[0] % 32) : NULL;
    size_t image_size = controller && data[0] >= 0x80 ? memory_size(controller) : 0;
    uint8_t *image = image_size ? malloc(image_size) : NULL;

    /* A short input is repeated, so that it reaches the far end of a memory. */
    for (size_t i = 0; image && i < image_size; i++)
        image[i] = data[1 + i % (size - 1)];
    if (size > 1)
        fuzz_import("/a.bin", controller ? lut_controller_id(controller) : NULL,
                    image ? image : data + 1, image ? image_size : size - 1);
    free(image);
    return 0;
}
