//! Runs one WGSL function over arrays of arguments.

use std::error::Error;
use wgpu::BufferUsages as Usage;
use wgpu::util::{BufferInitDescriptor, DeviceExt};

pub struct Gpu(wgpu::Device, wgpu::Queue);

impl Gpu {
    pub fn new() -> Result<Self, Box<dyn Error>> {
        let adapter =
            pollster::block_on(wgpu::Instance::default().request_adapter(&Default::default()))?;
        println!("running on {}", adapter.get_info().name);
        let wanted =
            wgpu::DeviceDescriptor { required_limits: adapter.limits(), ..Default::default() };
        let (device, queue) = pollster::block_on(adapter.request_device(&wanted))?;
        Ok(Self(device, queue))
    }

    /// Each argument is a WGSL type, and `count` values of it as they lie in memory. The output is a
    /// type and its number of floats.
    pub fn run(
        &self,
        text: &str,
        function: &str,
        arguments: &[(&str, &[u8])],
        output: (&str, usize),
        count: usize,
    ) -> Result<Vec<f32>, Box<dyn Error>> {
        let Self(device, queue) = self;
        let (blank, last) = (vec![0; count * output.1 * size_of::<f32>()], arguments.len());
        let bound = [arguments, &[(output.0, &blank)]].concat();
        let mut source = text.to_string();
        for (index, (ty, _)) in bound.iter().enumerate() {
            source += &format!(
                "@group(0) @binding({index}) var<storage, read_write> data{index}: array<{ty}>;\n"
            );
        }
        let call: String = (0..last).map(|index| format!("data{index}[id.x],")).collect();
        source += &format!(
            "@compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {{
                data{last}[id.x] = {function}({call});
            }}"
        );
        let source = wgpu::ShaderSource::Wgsl(source.into());
        let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: None,
            module: &device
                .create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source }),
            entry_point: None,
            compilation_options: Default::default(),
            cache: None,
        });
        let buffer = |contents: &[u8], usage| {
            device.create_buffer_init(&BufferInitDescriptor { label: None, contents, usage })
        };
        let buffers: Vec<_> = bound
            .iter()
            .map(|(_, bytes)| buffer(bytes, Usage::STORAGE | Usage::COPY_SRC))
            .collect();
        let readable = buffer(&blank, Usage::MAP_READ | Usage::COPY_DST);
        let entries: Vec<_> = (0..)
            .zip(&buffers)
            .map(|(binding, buffer)| wgpu::BindGroupEntry {
                binding,
                resource: buffer.as_entire_binding(),
            })
            .collect();
        let layout = &pipeline.get_bind_group_layout(0);
        let group = device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout,
            entries: &entries,
        });

        let mut encoder = device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(&pipeline);
        pass.set_bind_group(0, &group, &[]);
        pass.dispatch_workgroups(count.try_into()?, 1, 1);
        drop(pass);
        encoder.copy_buffer_to_buffer(&buffers[last], 0, &readable, 0, readable.size());
        queue.submit([encoder.finish()]);
        readable.map_async(wgpu::MapMode::Read, .., |mapped| mapped.expect("a readable buffer"));
        device.poll(wgpu::PollType::wait_indefinitely())?;
        Ok(ga_runtime::bytemuck::cast_slice(&readable.get_mapped_range(..)?).to_vec())
    }
}
