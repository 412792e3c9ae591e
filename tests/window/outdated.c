// A Vulkan driver that passes everything to Mesa's software one. While a file named `outdated` exists it calls every
// swapchain out of date, and making a new swapchain removes the file.

#include <dlfcn.h>
#include <string.h>
#include <unistd.h>
#include <vulkan/vulkan.h>

static PFN_vkGetDeviceProcAddr real_find;
static PFN_vkAcquireNextImageKHR real_acquire;
static PFN_vkCreateSwapchainKHR real_create;

static void *from_mesa(const char *name) {
    return dlsym(dlopen("libvulkan_lvp.so", RTLD_NOW), name);
}

static VkResult acquire(VkDevice device, VkSwapchainKHR chain, uint64_t timeout, VkSemaphore semaphore,
                        VkFence fence, uint32_t *index) {
    if (access("outdated", F_OK) == 0) return VK_ERROR_OUT_OF_DATE_KHR;
    return real_acquire(device, chain, timeout, semaphore, fence, index);
}

static VkResult create(VkDevice device, const VkSwapchainCreateInfoKHR *info,
                       const VkAllocationCallbacks *allocator, VkSwapchainKHR *chain) {
    unlink("outdated");
    return real_create(device, info, allocator, chain);
}

static PFN_vkVoidFunction find(VkDevice device, const char *name) {
    PFN_vkVoidFunction real = real_find(device, name);
    if (real && !strcmp(name, "vkAcquireNextImageKHR")) {
        real_acquire = (PFN_vkAcquireNextImageKHR)real;
        return (PFN_vkVoidFunction)acquire;
    }
    if (real && !strcmp(name, "vkCreateSwapchainKHR")) {
        real_create = (PFN_vkCreateSwapchainKHR)real;
        return (PFN_vkVoidFunction)create;
    }
    return real;
}

PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name) {
    PFN_vkVoidFunction real = ((PFN_vkGetInstanceProcAddr)from_mesa(__func__))(instance, name);
    if (!real || strcmp(name, "vkGetDeviceProcAddr")) return real;
    real_find = (PFN_vkGetDeviceProcAddr)real;
    return (PFN_vkVoidFunction)find;
}

PFN_vkVoidFunction vk_icdGetPhysicalDeviceProcAddr(VkInstance instance, const char *name) {
    return ((PFN_vkGetInstanceProcAddr)from_mesa(__func__))(instance, name);
}

VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
    return ((VkResult (*)(uint32_t *))from_mesa(__func__))(version);
}
